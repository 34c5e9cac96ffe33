"""Drawing, tables and outside programs for the chapters. Not part of the installed package."""
