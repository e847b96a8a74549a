# Change a value here, or for one run with `--config KEY=VALUE`. The other files in this folder
# hold each study's specification.

# Folder with psid/ and ce/ as downloaded. Unset: synthetic surveys in the same raw formats.
data: null

# full: the papers' replication counts. quick: the same exhibits from fewer draws and starts.
scale: full

results: results

# Your own panel (CSV, Stata, Parquet or xlsx) for the targets panel_gs, panel_bpp and panel_abe.
panel: null

# Its own names, as {id: pid, year: wave, income: faminc, consumption: spending}. income and
# consumption are levels, log_income and log_consumption logs. See docs/panel.md.
panel_columns: null

# Columns whose effects a first stage removes, as {dummies: [year, region], numeric: [children]}.
panel_controls: null

# Values that mean missing, as [0, -9].
panel_missing: null

# The median ratio of wealth to income in that panel. Unset: panel_gs drops the wealth moment.
panel_wealth_to_income: null

# Root of every random stream.
seed: 1
