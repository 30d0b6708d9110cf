import { loadKernel } from '../occt/kernel';

void loadKernel();
