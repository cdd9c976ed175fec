import { help } from "../src/nets/tuned/threads/helper";

self.onmessage = ({ data }) => help(data);
