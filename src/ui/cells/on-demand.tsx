import { type ComponentType, useEffect } from "react";
import { create } from "zustand";

/** An editor that loads when it is first shown. React's `lazy` would keep the placeholder for at least 300 ms. */
export function onDemand<Props extends object>(load: () => Promise<{ default: ComponentType<Props> }>) {
  const useLoaded = create<{ Editor?: ComponentType<Props>; failure?: unknown }>(() => ({}));
  const begin = () =>
    load().then(
      (module) => useLoaded.setState({ Editor: module.default }),
      (failure: unknown) => useLoaded.setState({ failure }),
    );
  let loading: Promise<void> | undefined;

  return function OnDemand(props: Props) {
    const { Editor, failure } = useLoaded();
    useEffect(() => void (loading ??= begin()), []);
    if (failure) throw failure;
    return Editor ? <Editor {...props} /> : <div className="cell-placeholder" />;
  };
}
