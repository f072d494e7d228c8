import { type Plan, placeBoxes } from './layout.ts';

addEventListener('message', ({ data }: MessageEvent<Plan>) => postMessage(placeBoxes(data)));
