import { CircleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { messageOf } from '../../kernel/base/errors';
import { Button, EmptyState } from '../controls';

interface State {
  failure: string | null;
}

/** Keeps a fault in one panel from blanking the window, so that the review can still be saved. */
export class ErrorBoundary extends Component<{ children: ReactNode }, State> {
  override state: State = { failure: null };

  static getDerivedStateFromError(error: unknown): State {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === null) return this.props.children;
    const retry = <Button onClick={() => this.setState({ failure: null })}>Try again</Button>;
    return (
      <EmptyState icon={CircleAlert} title="This panel could not be shown" actions={retry}>
        Your decisions are safe. The cause: {this.state.failure}
      </EmptyState>
    );
  }
}
