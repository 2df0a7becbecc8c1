"""A Spark cluster on this machine, for ./lab test --cluster and ./lab bench cluster."""
