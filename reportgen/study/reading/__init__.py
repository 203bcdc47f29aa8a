"""What turns a tree of text into checked blocks. It knows no particular block."""
