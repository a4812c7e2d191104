"""What the book needs beyond the methods: its tables, its checks, its exercises, its site."""
