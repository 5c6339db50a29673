"""The staff list as a spreadsheet: uploading one, and getting the template or the export."""
