"""The files, settings and batches that the study's rules share."""

BPP = scaled("bpp")
BPP_SAMPLES = {"psid": work("bpp/psid.parquet"), "ce": work("bpp/ce.parquet")}
BPP_CUTS = {key: BPP["benchmark"][key] for key in ("seo", "ages", "tax_topcode_years")}
BPP_BATCHES = range(0, BPP["replications"], 100)  # the first bootstrap replication of each job


def bpp_estimates(table):
    return work(f"bpp/estimates/{table}.json")


def bpp_columns(wildcards):
    with one_line_errors():
        if not (columns := columns_of(BPP, wildcards.name)):
            raise InputError(f"bpp.tables.{wildcards.name}: every column is null; keep one")
    return {name: overridden(BPP["benchmark"], own) for name, own in columns.items()}


def bpp_batch(wildcards):
    first = int(wildcards.first)
    return list(range(first, min(first + BPP_BATCHES.step, BPP["replications"])))
