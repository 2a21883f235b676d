"""Words for what the solver reports as codes and numbers, in the current language."""
