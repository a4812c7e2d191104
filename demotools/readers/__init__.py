"""Files into frames with ages down. Knows nothing of plots or the book."""
