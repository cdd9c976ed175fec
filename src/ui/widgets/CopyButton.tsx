import { Copy } from "lucide-react";
import { useState } from "react";
import { Button } from "./Button";
import { showFailure } from "./Toasts";

export function CopyButton({ text }: { text: string }) {
  const [copied, setCopied] = useState<string>();
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(text);
    } catch (error) {
      showFailure("Could not copy the lines.", error);
    }
  };
  return (
    <Button icon={Copy} onClick={() => void copy()}>
      {copied === text ? "Copied" : "Copy"}
    </Button>
  );
}
