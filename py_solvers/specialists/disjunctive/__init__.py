"""What textbook job shops, open shops and stages share: a search on single operations."""
