"""./lab test. The tests of the tools themselves are in tools/tests."""
