"""What charts, exports, the terminal and the page show of a result: its figures and words."""
