"""./lab cluster: a Spark cluster on this machine."""
