"""One module for each command of `demotools`."""
