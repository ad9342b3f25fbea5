"""`paretoloom ablate`: which of the differences between two presets carry the gain."""

from paretoloom._cli.arguments import asks_for_help
from paretoloom._cli.messages import say, shown
from paretoloom.components.errors import InputError

HELP = """\
usage: paretoloom ablate [--config-dir DIR] ablate.from=A ablate.to=B problem=NAME [KEY=VALUE ...]

Tries each difference between two presets alone, left out, and along the greedy path between them.
Changes that only work together move together. `paretoloom resume DIR` continues after a stop.

keys:
  ablate.from=NAME        the first preset; by default nsga2
  ablate.to=NAME          the second preset
  problem=A,B             the problems; problem.KEY=1,2 gives one problem for each value
  runs=N                  the number of seeds for each variant and problem; by default 15
  KEY=VALUE               as for a job, such as evaluations=10000; it holds for both presets
  ablate.indicator=NAME   igd_plus or hypervolume; by default igd_plus if the fronts are known
  ablate.reference=[X,Y]  the reference point of hypervolume; by default the first runs set it
  ablate.output=DIR       the output folder; by default a new one below outputs/ablate

example:
  paretoloom ablate ablate.from=nsga2 ablate.to=moead_de problem=zdt1,zdt2 evaluations=10000"""
KEYS = ("from", "to", "indicator", "reference", "output")


def main(argv: list[str]) -> None:
    if not argv or asks_for_help(argv):
        say(HELP)
        return
    from paretoloom._api.jobs import as_folder
    from paretoloom._cli.experiments import ExperimentArguments, session
    from paretoloom._tuning.ablation import AblateSettings, Ablator
    from paretoloom._tuning.tuning import new_folder
    from paretoloom._tuning.tuning_report import REPORT_NAME

    arguments = ExperimentArguments("ablate", argv, KEYS)
    start, end = arguments.take("ablate.from", "nsga2"), arguments.take("ablate.to")
    if end is None or arguments.take("algorithm") is not None:
        raise InputError("name the two presets as ablate.from=NAME and ablate.to=NAME")
    if not (problems := arguments.problems("problem")):
        raise InputError("name one or more problems, such as problem=wfg3,wfg4")
    settings = AblateSettings(
        runs=arguments.take("runs", AblateSettings.runs),
        indicator=arguments.take("ablate.indicator", AblateSettings.indicator),
        reference=arguments.take("ablate.reference"),
        output=as_folder(arguments.take("ablate.output", new_folder("ablate"))),
    )
    if swept := arguments.ranges():
        raise InputError(f"{min(swept)} takes one value here; only problem keys take several")
    with arguments.naming_own_keys():
        ablator = Ablator(problems, str(start), str(end), arguments.request(), settings)
    with session(settings.output):
        ablation = ablator.run(["ablate", *argv])
    say(f"{ablation}\n\nReport: {shown(settings.output / REPORT_NAME)}")
