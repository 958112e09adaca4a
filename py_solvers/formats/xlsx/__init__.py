"""Reads workbooks. `export/writers.py` writes them."""
