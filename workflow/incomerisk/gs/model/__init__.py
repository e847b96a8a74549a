"""The life-cycle model: parameters, solver and simulator."""
