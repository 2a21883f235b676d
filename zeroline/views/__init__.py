"""One blueprint to a screen. Views gather what a template needs, and do no mathematics."""
