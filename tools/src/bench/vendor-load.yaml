# The six edits of the benchmark. vendor-load.fix has the same for Catmandu.
steps:
  - delete: 9xx
  - delete: 6xx$0
  - add: "590 ## $a Migrated."
  - set: 008/23=o
  - replace: 856$u=|^|https://proxy.example/?url=|
  - move: 260=264
