"""One module for each subject. None knows of files, plots or the book."""
