"""Optimises a kernel once, within its entry.

Numba optimises every function and makes machine code of it, then does so again within each caller.
A kernel that only compiled code calls needs neither until it has reached its entry.
"""

from typing import Any

from llvmlite import binding as llvm
from numba.core import codegen, compiler, registry, typed_passes, types
from numba.core.compiler_machinery import register_pass

from reportgen.core.compiler.lowering import Lower


class _NoEngine:
    """Stands for the code generator, which would look for the kernel's machine code."""

    def __init__(self, generator: Any) -> None:
        self._generator = generator

    def set_env(self, name: str, environment: Any) -> None:
        pass

    def __getattr__(self, name: str) -> Any:
        return getattr(self._generator, name)


class _Whole(codegen.JITCodeLibrary):  # type: ignore[misc]
    """An entry, with all that it calls."""

    def _optimize_functions(self, module: Any) -> None:
        """Left to the one pass over the whole."""
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        """A kernel that is internal, and called once, is always inlined."""
        for function in self._final_module.functions:
            if function.linkage.name == "linkonce_odr":
                function.linkage = "internal"
        tuning = llvm.create_pipeline_tuning_options(speed_level=2)
        tuning.loop_vectorization, tuning.slp_vectorization = True, False
        tuning.loop_unrolling = tuning.loop_interleaving = False
        builder = llvm.create_pass_builder(self._codegen._tm, tuning)
        builder.getModulePassManager().run(self._final_module, builder)


class _Unfinished(_Whole):
    @property
    def codegen(self) -> _NoEngine:
        return _NoEngine(self._codegen)

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        return 0


@register_pass(mutates_CFG=True, analysis_only=False)
class _Lowering(typed_passes.NativeLowering):  # type: ignore[misc]
    _name = "reportgen_lowering"
    lowering_class = Lower


class ForKernel(compiler.Compiler):  # type: ignore[misc]
    library = _Unfinished

    def define_pipelines(self) -> Any:
        self.state.library = self.library(self.state.targetctx.codegen(), "kernel")
        self.state.library.enable_object_caching()
        pipelines = super().define_pipelines()
        for each in pipelines:
            each.passes = [
                (_Lowering if step is typed_passes.NativeLowering else step, name)
                for step, name in each.passes
            ]
            each.finalize()
        return pipelines


class ForEntry(ForKernel):
    library = _Whole


class Kernel(registry.CPUDispatcher):  # type: ignore[misc]
    """Compiled once for compiled callers, whatever constants they pass. Python runs it as it is."""

    def get_call_template(self, arguments: Any, keywords: Any) -> Any:
        return super().get_call_template(tuple(map(types.unliteral, arguments)), keywords)

    def __call__(self, *arguments: Any) -> Any:
        return self.py_func(*arguments)
