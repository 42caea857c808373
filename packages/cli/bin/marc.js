#!/usr/bin/env node
// Where Node can `require` an ES module, as it can from 20.19 on, that is quicker than to import it.
if (process.features.require_module) require('../dist/main.js').main()
else import('../dist/main.js').then(({ main }) => main())
