import "./ProgressBar.css";

export function ProgressBar({ label, share, paused }: { label: string; share: number; paused?: boolean }) {
  return (
    <div
      className="progress-bar"
      role="progressbar"
      aria-label={label}
      aria-valuenow={Math.round(share * 1000) / 10}
      data-paused={paused}
    >
      <div style={{ transform: `scaleX(${share})` }} />
    </div>
  );
}
