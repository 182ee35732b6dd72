import * as caplight from 'caplight';

const examples = import.meta.glob('./examples/*.ts');

Object.assign(window, {
  caplight,
  example: (heading) => examples[`./examples/${heading}.ts`](),
  traceCase: async (name) => (await import('./cases.js')).trace(name),
  runLive: async (name) => (await import('./cases.js')).runLive(name),
  newCanvas: () => Object.assign(document.createElement('canvas'), { width: 24, height: 16 }),
  failure: (promise) =>
    promise.then(
      () => 'resolved',
      (error) => `${error.name}: ${error.message}`,
    ),
});
