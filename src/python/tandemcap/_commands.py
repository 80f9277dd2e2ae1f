"""The commands. Their keywords come from the program's tables, as does their generated stub."""

from ._call import function_for

rate = function_for("rate")
region = function_for("region")
sweep = function_for("sweep")
sequences = function_for("sequences")
plan = function_for("plan")
verify = function_for("verify")
compare = function_for("compare")
