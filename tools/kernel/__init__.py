"""Sets up the Java kernels, and starts Jupyter with them."""
