"""The only code that knows workbooks and cells."""
