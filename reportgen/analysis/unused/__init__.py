"""What a study gives and no calculation reads: it leaves the annex, and is named in a finding."""
