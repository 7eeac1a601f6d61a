"""Text tables: CSV and its relatives, from devices, scripts and spreadsheets.

Start with `signals`. It has `table` parse the text in its `dialect`, finds what the columns mean in
`layouts`, and places the rows by their counter or `time_column`.
"""
