"""Tables in CSV and xlsx files, as spreadsheets and calculation programs save them."""
