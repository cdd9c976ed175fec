"""Rows a second of native PyTorch on one thread, on the nets of nets.bench.ts. It is run by hand."""
import statistics, time
import torch

torch.set_num_threads(1)
NETS = {"small": ([20, 64, 64, 3], 32), "digits": ([784, 128, 10], 128), "wide": ([256, 512, 512, 10], 256)}

for name, (sizes, batch) in NETS.items():
    layers = [part for a, b in zip(sizes, sizes[1:]) for part in (torch.nn.Linear(a, b), torch.nn.ReLU())]
    model = torch.nn.Sequential(*layers[:-1])
    optimizer = torch.optim.Adam(model.parameters())
    x, y = torch.randn(2048, sizes[0]), torch.randint(sizes[-1], (2048,))

    def speed(seconds):
        start, rows = time.perf_counter(), 0
        while time.perf_counter() - start < seconds:
            for chosen in torch.randperm(len(x)).split(batch):
                optimizer.zero_grad()
                loss = torch.nn.functional.cross_entropy(model(x[chosen]), y[chosen])
                loss.backward()
                optimizer.step()
                loss.item()
            rows += len(x)
        return rows / (time.perf_counter() - start)

    speed(0.2)
    print(name, round(statistics.median(speed(1.5) for _ in range(3))))
