"""The life-cycle model of consumption and hours: its economy, solver and simulator."""
