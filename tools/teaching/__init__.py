"""Makes what a class needs: the sheets, a course to grade, and a zip."""
