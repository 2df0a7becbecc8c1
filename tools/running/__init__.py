"""./lab run. Its `execute`, `outputs` and `lessons` need the Python that has Jupyter."""
