"""Lower bounds for any shop that need no tree."""
