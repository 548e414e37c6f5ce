"""Options that mean the same in every command."""

import click

model = click.option(
    "-m",
    "--model",
    metavar="MODEL",
    default="id",
    help="A model folder, or a bundled model: id (Indonesian, the default) or ta (Tamil).",
)
user_lexicon = click.option(
    "--lexicon", metavar="FILE", help="Your own pronunciations, which win over the model's."
)
overwrite = click.option("--overwrite", is_flag=True, help="Replace existing output.")
spark = click.option("--spark", is_flag=True, help="Run on Spark instead of in this process.")
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
encoding = click.option(
    "--encoding", metavar="NAME", help="The input's encoding, if it is not detected rightly."
)
