// Put ahead of the page's first script and of the worker's, to tell what these drivers cannot see.
{
  const channel = new BroadcastChannel("witness");
  const seen = { errors: [], fetched: [], kernels: [], downloads: [] };
  const isPage = "document" in self;
  const tell = (kind, what) => (isPage ? seen[kind].push(what) : channel.postMessage([kind, what]));

  addEventListener("error", (event) => tell("errors", `${event.message}`));
  addEventListener("unhandledrejection", (event) => tell("errors", `${event.reason}`));
  addEventListener("securitypolicyviolation", (event) => tell("errors", event.blockedURI));

  if (isPage) {
    self.seen = seen;
    channel.onmessage = ({ data }) => tell(...data);
    Object.defineProperty(navigator, "hardwareConcurrency", { get: () => seen.cores ?? 1 });

    console.warn = (...words) => tell("errors", words.join(" "));

    const blobs = new Map();
    const { createObjectURL } = URL;
    URL.createObjectURL = (blob) => {
      const address = createObjectURL(blob);
      blobs.set(address, blob);
      return address;
    };
    HTMLAnchorElement.prototype.click = function () {
      const reader = new FileReader();
      reader.onload = () => tell("downloads", reader.result);
      reader.readAsDataURL(blobs.get(this.href));
    };
  } else if (name !== "snapshot") {
    const plainFetch = fetch;
    self.fetch = (address, options) => {
      tell("fetched", address.split("/").at(-1));
      return plainFetch(address, options);
    };
    WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
      construct(Instance, [module, imports]) {
        const instance = new Instance(module, imports);
        if (!imports?.host) return instance;
        let { code } = module;
        const run = () => {
          instance.exports.run();
          if (code) tell("kernels", code);
          code = undefined;
        };
        return { exports: { run } };
      },
    });
    WebAssembly.Module = new Proxy(WebAssembly.Module, {
      construct: (Module, [bytes]) =>
        Object.assign(new Module(bytes), {
          code: btoa(Array.from(bytes, (b) => String.fromCharCode(b)).join("")),
        }),
    });
  }
}
