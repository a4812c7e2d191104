"""Matplotlib figures. Each function takes and returns axes."""
