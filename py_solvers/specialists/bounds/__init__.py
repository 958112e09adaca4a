"""Lower bounds that serve every kind of textbook shop."""
