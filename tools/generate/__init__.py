"""Writes the files that follow from proto/ and are kept in the repository."""
