"""Live classes: the only state on the server (docs/classes.md)."""
