"""Commands for the authors of the book."""
