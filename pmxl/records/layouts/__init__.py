"""From a table and its setup to records, and from those to spans. Nothing here guesses."""
