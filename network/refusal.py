"""One refusal for all that is wrong with a network."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from calcsheet.extend import N_, InputError, Message

_MOST_LISTED = 50


class _ObstaclesError(InputError):
    """It keeps the errors that it lists, so that each can be translated."""

    obstacles: Sequence[InputError] = ()

    def translate(self, messages: Mapping[str, str]) -> InputError:
        self.cause = _listing([each.translate(messages) for each in self.obstacles], messages)
        self.args = (self.cause,)
        return self


def refuse(obstacles: Sequence[InputError]) -> None:
    """Raise one error for them all, if there are any."""
    if len(obstacles) == 1:
        raise obstacles[0]
    if obstacles:
        error = _ObstaclesError(_listing(obstacles, {}), where=replace(obstacles[0].where, line=0))
        error.obstacles = obstacles
        raise error


def _listing(obstacles: Sequence[InputError], messages: Mapping[str, str]) -> str:
    count = len(obstacles)
    lines = [Message(N_("{count} things stand in the way:"), count=count).translated(messages)]
    lines += map(str, obstacles[:_MOST_LISTED])
    if count > _MOST_LISTED:
        lines.append(Message(N_("and {count} more"), count=count - _MOST_LISTED).translated(messages))
    return "\n  ".join(lines)
