"""Options that mean the same in every command."""

import click

from lafal.lexicon.entry import LEXICON_FORMATS

model = click.option(
    "-m",
    "--model",
    metavar="MODEL",
    default="id",
    help="A model folder, or a bundled model: id (Indonesian, the default), en (English) or ta "
    "(Tamil). ta-roman romanizes; ta-printed and ta-printed-roman follow the published rules.",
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
lexicon_format = click.option(
    "--input-format",
    type=click.Choice(LEXICON_FORMATS),
    help="The lexicon's format, if it is not detected rightly.",
)
rejects = click.option(
    "--rejects",
    metavar="FILE",
    type=click.Path(dir_okay=False),
    help="Skip bad rows of the lexicon, and list them in this file.",
)
