"""`paretoloom tune`: search for the parts and parameters that do best on some problems."""

from dataclasses import fields, replace

from paretoloom._cli.arguments import asks_for_help
from paretoloom._cli.messages import say, shown
from paretoloom.components.errors import InputError

HELP = """\
usage: paretoloom tune [--config-dir DIR] [--dry-run] problem=A,B [KEY=VALUE ...]

Races algorithms on the problems, and writes the best as a preset, with every trial and a report.
With the same tune.output, it continues after an interruption, or with a larger tune.runs.

keys:
  problem=A,B           the training problems; problem.KEY=1,2 gives one problem for each value
  algorithm=NAME        the start of the search; by default nsga2
  KEY=VALUE             as for a job, such as evaluations=10000; what you set is not tuned
  KEY=A,B               try only these values; 'KEY=real(0.1,10,log)' gives an interval
  tune.runs=N           the budget, as a number of runs; by default 2000
  tune.held_out=C,D     problems that serve only to compare the winner with the start; by default
                        relatives of a built-in problem, and none holds no problem out.
                        tune.held_out.KEY=3,4 sets their parameters
  tune.space=FILE       narrows or extends the default space, which --dry-run shows
  tune.fresh_runs=N     the number of seeds in that comparison; by default 15
  tune.indicator=NAME   igd_plus or hypervolume; by default igd_plus if the fronts are known
  tune.reference=[X,Y]  the reference point of hypervolume; by default the first runs set it
  tune.slowdown=X       stop candidates that take this many times as long as the start;
                        by default 20, and null sets no limit
  tune.name=NAME        the name of the preset; by default tuned
  tune.output=DIR       the output folder; by default a new one below outputs/tune

example:
  paretoloom tune algorithm=nsga2 problem=wfg1,wfg2 evaluations=10000 tune.output=design
  paretoloom --config-dir design algorithm=tuned problem=wfg4"""


def main(argv: list[str]) -> None:
    if not argv or asks_for_help(argv):
        say(HELP)
        return
    from paretoloom._cli.experiments import ExperimentArguments, session
    from paretoloom._tuning.space import read_wishes
    from paretoloom._tuning.tuning import Tuner, TuneSettings
    from paretoloom._tuning.tuning_report import REPORT_NAME, command_for

    keys = [field.name for field in fields(TuneSettings)]
    arguments = ExperimentArguments("tune", [word for word in argv if word != "--dry-run"], keys)
    if not (problems := arguments.problems("problem")):
        raise InputError("name the problems to train on, such as problem=wfg1,wfg2")
    if arguments.take("runs") is not None:
        raise InputError(
            "tune has no key runs; tune.runs is the budget, and tune.fresh_runs is the number of "
            "seeds in the comparison"
        )
    held_out = arguments.problems("tune.held_out")
    given = {key: arguments.take(f"tune.{key}", getattr(TuneSettings, key)) for key in keys}
    settings = TuneSettings(**given | {"held_out": held_out})
    algorithm = str(arguments.take("algorithm", "nsga2"))
    with arguments.naming_own_keys():
        settings = replace(settings, space=read_wishes(settings.space) | arguments.ranges())
        tuner = Tuner(problems, algorithm, arguments.request(), settings)
    if "--dry-run" in argv:
        say("\n".join(tuner.space.lines()))
        return
    with session(tuner.folder):
        tuning = tuner.run(["tune", *argv])
    folder = shown(tuner.folder)
    say(f"{tuning}\n\nReport: {folder}/{REPORT_NAME}")
    say(f"To run it: {command_for(tuning, folder)}")
