"""The report in Word, and its tables in Excel and CSV."""
