"""What people review a run with: the report, the BCF file and the workbook."""
