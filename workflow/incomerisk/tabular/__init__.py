"""The one reader of tables as people have them: delimited text, Excel, Stata and Parquet."""
