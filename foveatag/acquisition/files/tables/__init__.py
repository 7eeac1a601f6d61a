"""Text tables: CSV and its relatives, from devices, scripts and spreadsheets."""
