"""The frames of a replay, for the page, the projector and the exported file. Nothing here reads a request."""
