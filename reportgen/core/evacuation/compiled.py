"""How the evacuation's loops are compiled. Their operations keep their order."""

from reportgen.core.compiled import cached, inlined

kernel = inlined  # a plain function that compiled code may call
entry = cached  # a compiled function that Python calls
